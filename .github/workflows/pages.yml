# Publish the course, with lessons that run in the browser, at https://OWNER.github.io/REPO/.
# A fork needs no edit. Under Settings > Pages, set Source to "GitHub Actions". Then open the
# Actions tab, enable workflows, and run this one. Its summary shows the link for your class.
name: Publish the site

on: [push, workflow_dispatch]

permissions:
  contents: read
  pages: read

concurrency: pages-${{ github.ref }}

jobs:
  build:
    # A push publishes only from the default branch, and only once Pages is switched on.
    if: >-
      github.event_name == 'workflow_dispatch' ||
      (github.event.repository.has_pages && github.ref_name == github.event.repository.default_branch)
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - name: Check that Settings > Pages is switched on
        uses: actions/configure-pages@v6
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: python -m pip install ".[lite]"
      - run: swm-teach site pages --lite
      - uses: actions/upload-pages-artifact@v5
        with:
          path: pages

  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5
      - name: Show the link
        env:
          LINK: ${{ steps.deploy.outputs.page_url }}
        run: |
          echo "Send your class this link: $LINK" >> "$GITHUB_STEP_SUMMARY"
