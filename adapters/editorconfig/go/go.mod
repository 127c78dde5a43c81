module driver

go 1.25.0

require (
	conform v0.0.0
	github.com/editorconfig/editorconfig-core-go/v2 v2.6.5
	gopkg.in/ini.v1 v1.67.3
)

require golang.org/x/mod v0.40.0 // indirect

replace conform => ../../common/go
