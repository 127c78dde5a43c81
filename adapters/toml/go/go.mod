module driver

go 1.23

require (
	conform v0.0.0
	github.com/BurntSushi/toml v1.6.0
)

replace conform => ../../common/go
