name: sinebench
description: Hold sines to their limits, and to the base commit as measured on the same runner.
branding:
  icon: activity
  color: blue

inputs:
  suite:
    description: The suite file, from the top of the repository.
    default: sines.ini
  targets:
    description: The targets or chips to check on, with commas or spaces between.
    default: ""
  base:
    description: >-
      The commit to compare with, or `none`. The default is a pull request's base, and `none` for
      other events.
    default: ${{ github.event.pull_request.base.sha }}
  prepare-base:
    description: >-
      A command to run in the base commit's checkout, for generated files such as
      compile_commands.json. It is split at white space, and no shell reads it.
    default: ""
  max-slowdown:
    description: How much slower than the base a sine may be, such as 25%, or `off`.
    default: ""
  flags:
    description: More flags for `sinebench check`, with white space between. No shell reads them.
    default: ""

outputs:
  results:
    description: The folder with record.json, junit.xml, summary.md and metrics.json.
    value: ${{ steps.prepare.outputs.results }}

# Inputs reach the scripts as environment variables, so that none of them is ever read as code.
runs:
  using: composite
  steps:
    - id: prepare
      name: Install the libraries
      shell: bash
      run: '"$GITHUB_ACTION_PATH/scripts/action/setup.sh" prepare'
    - name: Restore the build
      id: cache
      uses: actions/cache/restore@v4
      with:
        path: ${{ steps.prepare.outputs.prefix }}
        key: ${{ steps.prepare.outputs.key }}
    - name: Build sinebench, and install what the targets need
      shell: bash
      env:
        INPUT_TARGETS: ${{ inputs.targets }}
      run: '"$GITHUB_ACTION_PATH/scripts/action/setup.sh" install'
    # This comes before the check, so that a job that fails it still leaves the build for the next.
    - name: Save the build
      if: steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v4
      with:
        path: ${{ steps.prepare.outputs.prefix }}
        key: ${{ steps.prepare.outputs.key }}
    - name: Check the sines
      shell: bash
      env:
        INPUT_SUITE: ${{ inputs.suite }}
        INPUT_TARGETS: ${{ inputs.targets }}
        INPUT_BASE: ${{ inputs.base }}
        INPUT_PREPARE_BASE: ${{ inputs.prepare-base }}
        INPUT_MAX_SLOWDOWN: ${{ inputs.max-slowdown }}
        INPUT_FLAGS: ${{ inputs.flags }}
      run: '"$GITHUB_ACTION_PATH/scripts/action/check.sh"'
