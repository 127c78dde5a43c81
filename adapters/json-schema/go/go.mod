module driver

go 1.23

require (
	conform v0.0.0
	github.com/santhosh-tekuri/jsonschema/v6 v6.0.3
)

require golang.org/x/text v0.14.0 // indirect

replace conform => ../../common/go
