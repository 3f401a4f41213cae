# The page for a browser. web/make builds it, from the lists of sources in this folder.
nobase_dist_doc_DATA += docs/page.md docs/page.png
EXTRA_DIST += web/.npmrc web/bundle.ts web/command.mk web/eslint.config.js web/fetch-cadical web/make \
	web/package-lock.json web/package.json web/src web/test web/tsconfig.json
