# Save as .gitlab-ci.yml. It expects terrace-conform among the devDependencies of your package.json.
default:
  # Use an image that also has your implementations' toolchains.
  image: node:22
  before_script:
    - npm ci

shard:
  parallel: 4
  script:
    - npx --no -- terrace-conform --require-config --shard "$CI_NODE_INDEX/$CI_NODE_TOTAL" --out "shards/$CI_NODE_INDEX"
  artifacts:
    when: always
    paths: [shards]

conformance:
  needs: [shard]
  when: always
  script:
    - npx --no -- terrace-conform merge shards/* --require-all --out reports --reporter terminal,junit,html
  artifacts:
    when: always
    paths: [reports]
    reports:
      junit: reports/junit.xml
