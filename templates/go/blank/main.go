package main

import (
	"errors"

	"conform"
)

func main() {
	conform.Driver{Name: "my-library"}.Serve(handle)
}

func handle(request conform.Request) ([]byte, error) {
	// Call your own library here, with request.Input, and return what it gives.
	// If it refuses the input, return conform.Rejection(err.Error()) as the error.
	return nil, errors.New("the call is still to be written in main.go")
}
