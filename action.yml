name: terrace-conform
description: Run a conformance suite against every implementation, with annotations and a step summary.

inputs:
  config:
    description: The config file. By default, the nearest conformance.yaml. With none, name a preset, or a program or suites in args.
  preset:
    description: A bundled preset to run instead of a config file.
  langs:
    description: The implementations to run, separated by commas. By default, all.
  shard:
    description: The part of the cases to run, as I/N.
  args:
    description: More arguments for the command, one per line. Quotes and spaces in them are kept as they are.
  merge:
    description: Results to merge instead of running anything, one per line. Each is a file, its folder, or a folder of such folders.
  base:
    description: An earlier results.json. The step also fails on a regression or a new skip since then.
  reporter:
    description: The reports to make, separated by commas.
  annotate:
    description: Whether to make annotations and a step summary. Give false for a run of the base.
    default: "true"
  out:
    description: The folder for results.json and the reports.
    default: reports
  working-directory:
    description: The folder to run in. The other paths are relative to it.
    default: .

runs:
  using: composite
  steps:
    - name: Build terrace-conform
      shell: bash
      run: node "$GITHUB_ACTION_PATH/scripts/ready.js"

    # An expression inside `run` would be pasted into the script as code, so inputs arrive only through `env`.
    - name: Check conformance
      shell: bash
      env:
        INPUT_CONFIG: ${{ inputs.config }}
        INPUT_PRESET: ${{ inputs.preset }}
        INPUT_LANGS: ${{ inputs.langs }}
        INPUT_SHARD: ${{ inputs.shard }}
        INPUT_ARGS: ${{ inputs.args }}
        INPUT_MERGE: ${{ inputs.merge }}
        INPUT_BASE: ${{ inputs.base }}
        INPUT_REPORTER: ${{ inputs.reporter }}
        INPUT_ANNOTATE: ${{ inputs.annotate }}
        INPUT_OUT: ${{ inputs.out }}
        INPUT_WORKING_DIRECTORY: ${{ inputs.working-directory }}
      run: |
        words=()
        add_option() {
          if [[ -n $2 ]]; then words+=("--$1=$2"); fi
        }

        cli=$GITHUB_ACTION_PATH/dist/cli.cjs
        out=${INPUT_OUT:-reports}
        cd -- "${INPUT_WORKING_DIRECTORY:-.}"

        case ${INPUT_ANNOTATE:-true} in
          true) quiet='' ;;
          false) quiet=--no-github ;;
          *) printf 'error: annotate must be true or false, not %s\n' "$INPUT_ANNOTATE" >&2; exit 2 ;;
        esac

        # With no config the bundled libraries run on the bundled suite, which passes even if the checkout was forgotten.
        tests_own_work() {
          if [[ $GITHUB_ACTION_PATH -ef . ]]; then return 0; fi
          while IFS= read -r line; do
            case $line in --command | --command=* | --python | --python=* | --js | --js=*) return 0 ;; esac
            if [[ -d ${line%%\**} ]] || compgen -G "${line%.tce}.tce" > /dev/null; then return 0; fi
          done <<< "$INPUT_ARGS"
          return 1
        }

        if [[ -n $INPUT_MERGE ]]; then words+=(merge); elif ! tests_own_work; then words+=(--require-config); fi
        # With a base, `compare` speaks for the whole step, so that no summary says "passed" above a regression.
        if [[ -n $INPUT_BASE || -n $quiet ]]; then words+=(--no-github); fi
        add_option config "$INPUT_CONFIG"
        add_option preset "$INPUT_PRESET"
        add_option langs "$INPUT_LANGS"
        add_option shard "$INPUT_SHARD"
        add_option reporter "$INPUT_REPORTER"
        add_option out "$out"
        while IFS= read -r line; do
          if [[ -n $line ]]; then words+=("$line"); fi
        done <<< "$INPUT_ARGS"
        if [[ -n $INPUT_MERGE ]]; then
          words+=(--)
          while IFS= read -r line; do
            if [[ -z $line ]]; then continue; fi
            # download-artifact puts each artifact in a folder of its own.
            nested=("$line"/*/results.json)
            if [[ -f ${nested[0]} ]]; then words+=("${nested[@]}"); else words+=("$line"); fi
          done <<< "$INPUT_MERGE"
        fi

        status=0
        node "$cli" "${words[@]}" || status=$?
        # Past 1 the run left no results that could be compared.
        if [[ -n $INPUT_BASE && $status -le 1 ]]; then
          node "$cli" compare ${quiet:+"$quiet"} -- "$INPUT_BASE" "$out/results.json" || status=$?
          # With no base to compare with, the run's own failures are still worth showing.
          if [[ $status -gt 1 && -z $quiet ]]; then node "$cli" report --reporter=github "--out=$out"; fi
        fi
        exit "$status"
