// Command driver drives editorconfig-core-go: [-f config name] [-b version] path...
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"runtime/debug"
	"slices"
	"strings"

	"conform"

	"github.com/editorconfig/editorconfig-core-go/v2"
	"gopkg.in/ini.v1"
)

const library = "github.com/editorconfig/editorconfig-core-go/v2"

func main() {
	conform.Driver{Name: "editorconfig-core-go " + libraryVersion(), NoKeyArgument: true}.Serve(answer)
}

func answer(request conform.Request) ([]byte, error) {
	var config editorconfig.Config
	flags := flag.NewFlagSet("driver", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.StringVar(&config.Name, "f", editorconfig.ConfigNameDefault, "config name")
	flags.StringVar(&config.Version, "b", "", "version")
	if flags.Parse(request.Args) != nil || flags.NArg() == 0 {
		return nil, errors.New("usage: [-f config name] [-b version] path...")
	}

	var out []byte
	for _, path := range flags.Args() {
		definition, err := config.Load(path)
		if err != nil {
			return nil, conform.Rejection(err.Error())
		}
		if flags.NArg() > 1 {
			out = fmt.Appendf(out, "[%s]\n", path)
		}
		out = appendPairs(out, definition)
	}
	return out, nil
}

// appendPairs goes through an INI section because the library applies its defaults only when it fills one.
func appendPairs(out []byte, definition *editorconfig.Definition) []byte {
	file := ini.Empty()
	definition.InsertToIniFile(file)
	pairs := file.Section(definition.Selector).KeysHash()
	// The library's order changes from run to run.
	for _, key := range slices.Sorted(maps.Keys(pairs)) {
		out = fmt.Appendf(out, "%s=%s\n", key, pairs[key])
	}
	return out
}

func libraryVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, module := range info.Deps {
			if module.Path == library {
				return strings.TrimPrefix(module.Version, "v")
			}
		}
	}
	return "(unknown version)"
}
