module driver

go 1.23

require (
	conform v0.0.0
	example.com/terrace v0.0.0
)

replace (
	conform => ../../../common/go
	example.com/terrace => ..
)
