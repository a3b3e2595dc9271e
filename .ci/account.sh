# Sourced by .ci/run. Root may do what a user may not, and would hide such faults. So when root
# starts the run, the steps go to an account of their own, which gets copies of the settings that it
# needs. Nothing of root's is made more readable.

ACCOUNT=waybill-ci
# It keeps npm's, pnpm's and Maven's downloads between runs, and puts them on a path with a space.
ACCOUNT_HOME="/var/lib/waybill ci"
AS_ACCOUNT=(setpriv --reuid="$ACCOUNT" --regid="$ACCOUNT" --clear-groups)

# Arguments of `env` that turn this process's environment into the account's.
account_unset=()
account_set=()

as_root() {
  if ((EUID == 0)); then "$@"; else sudo --preserve-env "$@"; fi
}

as_user() {
  local switch=()
  if ((EUID == 0)); then switch=("${AS_ACCOUNT[@]}"); fi
  "${switch[@]}" env "${account_unset[@]}" "${account_set[@]}" "PATH=$steps_path" "$@"
}

# Whether a path exists, but the account cannot read it.
is_hidden() {
  [[ -e $1 ]] && ! "${AS_ACCOUNT[@]}" test -r "$1"
}

# lend FROM TO. Gives the account its own copy of a file or folder, or none if root has none.
lend() {
  rm -rf "$2"
  if [[ ! -e $1 ]]; then return; fi
  cp --recursive --dereference "$1" "$2"
  chown --recursive "$ACCOUNT:" "$2"
}

prepare_account() {
  if ! id "$ACCOUNT" &> /dev/null; then
    useradd --system --user-group --home-dir "$ACCOUNT_HOME" --shell /usr/sbin/nologin "$ACCOUNT"
  fi
  install --directory --mode=700 --owner="$ACCOUNT" --group="$ACCOUNT" \
    "$ACCOUNT_HOME" "$ACCOUNT_HOME/.m2"
  lend_environment
  account_set+=("HOME=$ACCOUNT_HOME" "USER=$ACCOUNT" "LOGNAME=$ACCOUNT")
  lend_registry_settings
  lend_programs
}

# Proxies and registries pass as they are. Of the variables that name something hidden from the
# account, those for certificate authorities get a copy, and the others fall back on their defaults.
lend_environment() {
  local name
  for name in $(compgen -e); do
    if [[ $name == PATH ]]; then continue; fi
    if [[ $name == XDG_* || ${!name} == "$HOME"/* ]] || is_hidden "${!name}"; then
      account_unset+=("--unset=$name")
    fi
    if [[ $name =~ CA_CERTS|CA_BUNDLE|CAINFO|SSL_CERT_ ]] && is_hidden "${!name}"; then
      lend "${!name}" "$work/$name"
      account_set+=("$name=$work/$name")
    fi
  done
}

# apt replaces a program that drops off the PATH. Its Node may be too old, so that is copied.
lend_programs() {
  local folder folders
  IFS=: read -ra folders <<< "$steps_path"
  steps_path=
  for folder in "${folders[@]}"; do
    if [[ -d $folder ]] && ! is_hidden "$folder"; then steps_path+=${steps_path:+:}$folder; fi
  done

  if [[ $(as_user node --version 2> /dev/null) != "$(node --version)" ]]; then lend_node; fi
}

lend_node() {
  local npm_cli
  npm_cli=$(npm exec --call 'echo "$npm_execpath"')
  mkdir -p "$work/node/bin"
  lend "$(node --print process.execPath)" "$work/node/bin/node"
  lend "${npm_cli%/bin/*}" "$work/node/npm"
  ln --symbolic ../npm/bin/npm-cli.js "$work/node/bin/npm"
  ln --symbolic ../npm/bin/npx-cli.js "$work/node/bin/npx"
  steps_path=$work/node/bin:$steps_path
}

# Without the lines that name a place in root's home. Go and pip need none: only root runs them.
lend_registry_settings() {
  local maven=$ACCOUNT_HOME/.m2/settings.xml npmrc=$ACCOUNT_HOME/.npmrc file
  lend "$HOME/.m2/settings.xml" "$maven"
  if [[ -f $maven ]]; then sed --in-place 's|<localRepository>.*</localRepository>||' "$maven"; fi

  {
    for file in "$(npm config get globalconfig)" "$(npm config get userconfig)"; do
      if [[ -f $file ]]; then grep --invert-match --fixed-strings "=$HOME/" "$file" || true; fi
    done
    # Of two lines with one name, the later holds.
    echo "cache=$ACCOUNT_HOME/.npm"
    file=$(npm config get cafile)
    if [[ -f $file ]]; then
      lend "$file" "$ACCOUNT_HOME/.npm-cafile"
      echo "cafile=$ACCOUNT_HOME/.npm-cafile"
    fi
  } | install --mode=600 --owner="$ACCOUNT" /dev/stdin "$npmrc"
}
