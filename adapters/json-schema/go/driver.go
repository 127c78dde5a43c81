// The driver of github.com/santhosh-tekuri/jsonschema.
package main

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"

	"conform"

	"github.com/santhosh-tekuri/jsonschema/v6"
)

// The library needs a URL for the schema under test.
const schemaURL = "https://conformance.invalid/schema.json"

var drafts = map[string]*jsonschema.Draft{
	"http://json-schema.org/draft-04/schema#":      jsonschema.Draft4,
	"http://json-schema.org/draft-06/schema#":      jsonschema.Draft6,
	"http://json-schema.org/draft-07/schema#":      jsonschema.Draft7,
	"https://json-schema.org/draft/2019-09/schema": jsonschema.Draft2019,
	"https://json-schema.org/draft/2020-12/schema": jsonschema.Draft2020,
}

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
	schema, err := compile(input)
	if err != nil {
		return nil, conform.Rejection(err.Error())
	}
	return strconv.AppendBool(nil, schema.Validate(input["data"]) == nil), nil
}

func compile(input map[string]any) (*jsonschema.Schema, error) {
	draft := jsonschema.Draft2020
	if dialect := input["dialect"]; dialect != nil {
		if draft = drafts[fmt.Sprint(dialect)]; draft == nil {
			return nil, fmt.Errorf("unknown dialect %v", dialect)
		}
	}
	compiler := jsonschema.NewCompiler()
	compiler.DefaultDraft(draft)
	if input["assertFormats"] == true {
		compiler.AssertFormat()
	}
	// Only draft 7 lets contentEncoding and contentMediaType assert.
	if draft == jsonschema.Draft7 {
		compiler.AssertContent()
	}
	// A loader for no scheme: the default one reads file: URLs.
	compiler.UseLoader(jsonschema.SchemeURLLoader{})
	remotes, _ := input["remotes"].(map[string]any)
	for url, remote := range remotes {
		if err := compiler.AddResource(url, remote); err != nil {
			return nil, err
		}
	}
	if err := compiler.AddResource(schemaURL, input["schema"]); err != nil {
		return nil, err
	}
	return compiler.Compile(schemaURL)
}
