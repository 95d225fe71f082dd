# The page's scripts, type-checked from their JSDoc, and linted and format-checked with its styles. Only this check needs Node.
command -v npm >/dev/null || install_packages npm

page_tools=$scratch/page-tools
npm install --prefix "$page_tools" --silent --no-audit --no-fund --ignore-scripts typescript@7.1.2 @biomejs/biome@2.6.11
assets=src/Api/Page/Assets
"$page_tools/node_modules/.bin/tsc" --noEmit --allowJs --checkJs --strict --noImplicitReturns \
  --target es2023 --module es2022 --lib es2023,dom $assets/*.js $assets/*/*.js
"$page_tools/node_modules/.bin/biome" ci --error-on-warnings --colors=off --indent-style=space --line-width=140 \
  $assets/*.js $assets/*/*.{js,css}
