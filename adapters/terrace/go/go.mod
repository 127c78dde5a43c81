module example.com/terrace

go 1.23
