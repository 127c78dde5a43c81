module driver

go 1.23

require (
	conform v0.0.0
	go.yaml.in/yaml/v4 v4.0.0
)

replace conform => ../../common/go
