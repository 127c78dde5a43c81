module conform

go 1.23
