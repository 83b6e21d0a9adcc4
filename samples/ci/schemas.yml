# Copy this to .github/workflows/. It fails a pull request whose schemas would break stored data or running services.
name: Schemas

on: pull_request

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm ci
      - run: git fetch --depth=1 origin main:main
      - run: npx everwire check --against git:main --report github
