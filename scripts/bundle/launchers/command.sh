#!/bin/sh
self=$(readlink -f "$0" 2>/dev/null) || self=$0
case $self in */*) here=${self%/*} ;; *) here=. ;; esac
node=$here/runtime/node
if [ ! -e "$node" ]; then
  node=node
  if ! "$node" -e 'const [major, minor] = process.versions.node.split("."); process.exit(major * 1000 + +minor < 20019 ? 1 : 0)' 2>/dev/null; then
    echo '此版本不带运行环境，请先安装 Node 20.19 或更新的版本。This bundle needs Node 20.19 or later on the PATH.' >&2
    exit 2
  fi
fi
exec "$node" "$here/app/dist/cli/main.js" "$@"
