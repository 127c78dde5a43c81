package main

import (
	"fmt"

	"conform"
)

func main() {
	conform.Driver{Name: "shout 0.1.0"}.Serve(handle)
}

// Call your own library here, with a case for each key that your suites use.
func handle(request conform.Request) ([]byte, error) {
	switch request.Key {
	case "shout":
		return shout(request.Input)
	default:
		return nil, fmt.Errorf("unknown key %q", request.Key)
	}
}

func shout(text []byte) ([]byte, error) {
	if len(text) == 0 {
		return nil, conform.Rejection("empty input")
	}
	for i, b := range text {
		if 'a' <= b && b <= 'z' {
			text[i] = b - 'a' + 'A'
		}
	}
	return text, nil
}
