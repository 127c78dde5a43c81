// The driver of github.com/BurntSushi/toml.
package main

import (
	"encoding/json"
	"fmt"
	"time"

	"conform"

	"github.com/BurntSushi/toml"
)

type scalar struct {
	Type  string `json:"type"`
	Value string `json:"value"`
}

// The library marks a value that has no offset by the name of its location.
var localLayouts = map[string]string{
	"datetime-local": "2006-01-02T15:04:05.999999999",
	"date-local":     "2006-01-02",
	"time-local":     "15:04:05.999999999",
}

func main() {
	conform.Driver{Name: "BurntSushi/toml 1.6.0", NoKeyArgument: true}.Serve(decode)
}

func decode(request conform.Request) ([]byte, error) {
	var document any
	if err := toml.Unmarshal(request.Input, &document); err != nil {
		return nil, conform.Rejection(err.Error())
	}
	return json.Marshal(tag(document))
}

func tag(value any) any {
	switch value := value.(type) {
	case map[string]any:
		table := make(map[string]any, len(value))
		for key, member := range value {
			table[key] = tag(member)
		}
		return table
	case []map[string]any:
		return tagEach(value)
	case []any:
		return tagEach(value)
	case string:
		return scalar{"string", value}
	case int64:
		return scalar{"integer", fmt.Sprint(value)}
	case float64:
		return scalar{"float", fmt.Sprint(value)}
	case bool:
		return scalar{"bool", fmt.Sprint(value)}
	case time.Time:
		kind := value.Location().String()
		if layout, isLocal := localLayouts[kind]; isLocal {
			return scalar{kind, value.Format(layout)}
		}
		return scalar{"datetime", value.Format(time.RFC3339Nano)}
	default:
		panic(fmt.Sprintf("the library returned a %T", value))
	}
}

func tagEach[T any](items []T) []any {
	tagged := make([]any, len(items))
	for i, item := range items {
		tagged[i] = tag(item)
	}
	return tagged
}
