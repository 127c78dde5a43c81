// The driver of github.com/santhosh-tekuri/jsonschema.
package main

import (
	"bytes"
	"errors"
	"strconv"

	"conform"

	"github.com/santhosh-tekuri/jsonschema/v6"
)

// The library needs a URL for the schema under test.
const schemaURL = "https://conformance.invalid/schema.json"

func main() {
	conform.Driver{Name: "santhosh-tekuri/jsonschema 6.0.3", NoKeyArgument: true}.Serve(validate)
}

func validate(request conform.Request) ([]byte, error) {
	// Unlike encoding/json by default, this keeps every digit of a number.
	value, err := jsonschema.UnmarshalJSON(bytes.NewReader(request.Input))
	if err != nil {
		return nil, err
	}
	input, isObject := value.(map[string]any)
	if !isObject {
		return nil, errors.New("the input is not a JSON object")
	}
	remotes, _ := input["remotes"].(map[string]any)
	schema, err := compile(input["schema"], remotes)
	if err != nil {
		return nil, conform.Rejection(err.Error())
	}
	return strconv.AppendBool(nil, schema.Validate(input["data"]) == nil), nil
}

func compile(schema any, remotes map[string]any) (*jsonschema.Schema, error) {
	compiler := jsonschema.NewCompiler()
	compiler.DefaultDraft(jsonschema.Draft2020)
	// A loader for no scheme: the default one reads file: URLs.
	compiler.UseLoader(jsonschema.SchemeURLLoader{})
	for url, remote := range remotes {
		if err := compiler.AddResource(url, remote); err != nil {
			return nil, err
		}
	}
	if err := compiler.AddResource(schemaURL, schema); err != nil {
		return nil, err
	}
	return compiler.Compile(schemaURL)
}
