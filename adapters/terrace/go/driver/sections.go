package main

import (
	"fmt"
	"io"

	"example.com/terrace"
)

func printSections(out io.Writer, input []byte) error {
	document, err := openDocument(input, ' ')
	if err != nil {
		return err
	}
	sections, err := document.Filter(func(node terrace.Node) bool { return node.Is("database") || node.Is("server") })
	if err != nil {
		return err
	}
	fmt.Fprintf(out, "Found %d config sections\n", len(sections))

	// Filter has used the document up.
	if document, err = openDocument(input, ' '); err != nil {
		return err
	}
	_, found, err := document.Find(func(node terrace.Node) bool { return node.Is("feature_flags") })
	if found {
		fmt.Fprintln(out, "Found feature flags section")
	}
	return err
}

func printConfigItems(out io.Writer, input []byte) error {
	document, err := openDocument(input, ' ')
	if err != nil {
		return err
	}
	for cursor := document.Cursor(); cursor.Next(terrace.AnyLevel); {
		if !cursor.Match("config") {
			continue
		}
		fmt.Fprintln(out, "Found config section using legacy API")
		for scope := cursor.Level(); cursor.Next(scope); {
			if cursor.Line(cursor.Level()) != "" {
				fmt.Fprintf(out, "Config item: head starts with '%.1s', tail='%s'\n", cursor.Head(), cursor.Tail())
			}
		}
	}
	return document.Err()
}
