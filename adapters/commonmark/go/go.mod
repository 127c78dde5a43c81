module driver

go 1.23

require (
	conform v0.0.0
	github.com/yuin/goldmark v1.8.7
)

replace conform => ../../common/go
