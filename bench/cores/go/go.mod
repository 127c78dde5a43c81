module core-bench

go 1.23

require example.com/terrace v0.0.0

replace example.com/terrace => ../../../adapters/terrace/go
