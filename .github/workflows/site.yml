# Publishes a fork's course to GitHub Pages on each push, once the fork has a course.toml.
# docs/your-course.md says how to switch it on.
name: Publish the course

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  build:
    runs-on: ubuntu-latest
    outputs:
      built: ${{ steps.course.outputs.found }}
    steps:
      - uses: actions/checkout@v4
      # Without the file the site would hold every solution.
      - id: course
        run: if [ -f course.toml ]; then echo found=yes >> "$GITHUB_OUTPUT"; fi
      - if: steps.course.outputs.found
        uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - if: steps.course.outputs.found
        run: python run.py site site
      - if: steps.course.outputs.found
        uses: actions/upload-pages-artifact@v3
        with:
          path: site

  publish:
    needs: build
    if: needs.build.outputs.built
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - id: pages
        uses: actions/deploy-pages@v4
