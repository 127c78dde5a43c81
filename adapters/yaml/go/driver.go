// The driver of go.yaml.in/yaml/v4. It gives values only, since the library does not export its events.
package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"conform"

	"go.yaml.in/yaml/v4"
)

func main() {
	conform.Driver{Name: "go-yaml 4.0.0", NoKeyArgument: true}.Serve(load)
}

func load(request conform.Request) ([]byte, error) {
	loader, err := yaml.NewLoader(bytes.NewReader(request.Input))
	if err != nil {
		return nil, err
	}
	// All documents first, so that a refusal of a later one is not lost to a value that JSON cannot hold.
	var documents []any
	for {
		var document any
		if err := loader.Load(&document); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, conform.Rejection(err.Error())
		}
		documents = append(documents, document)
	}
	var out bytes.Buffer
	for _, document := range documents {
		if err := json.NewEncoder(&out).Encode(withTextKeys(document)); err != nil {
			return nil, err
		}
	}
	return out.Bytes(), nil
}

func withTextKeys(value any) any {
	switch value := value.(type) {
	case map[string]any:
		return toObject(value)
	case map[any]any:
		return toObject(value)
	case []any:
		for i, item := range value {
			value[i] = withTextKeys(item)
		}
	}
	return value
}

func toObject[Key comparable](mapping map[Key]any) map[string]any {
	object := make(map[string]any, len(mapping))
	for key, member := range mapping {
		object[fmt.Sprint(key)] = withTextKeys(member)
	}
	return object
}
