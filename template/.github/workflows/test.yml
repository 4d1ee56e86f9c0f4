# Set the repository's variable KIT8_URL to the git URL of kit8, and KIT8_REF to a branch or tag of it.
name: test
on: [push, pull_request]
jobs:
  test:
    runs-on: ubuntu-latest
    env:
      KIT8_URL: ${{ vars.KIT8_URL }}
      KIT8_REF: ${{ vars.KIT8_REF }}
    steps:
      - uses: actions/checkout@v4
      - run: sh ci.sh
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: program
          path: build/*.*
