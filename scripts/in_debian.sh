#!/usr/bin/env bash
# Run a command in a copy of this checkout inside a chroot: in_debian.sh RELEASE COMMAND...
# trixie has QGIS 3.40 and Python 3.13; bullseye has Python 3.9.
set -euo pipefail
[ "$(id -u)" = 0 ] || exec sudo --preserve-env=CHROOT "$0" "$@"
cd "$(dirname "$0")/.."
release=$1; shift
root=${CHROOT:-/var/tmp/wec-gwrp-$release}

if [ ! -x "$root/usr/bin/make" ]; then
    command -v debootstrap >/dev/null || { apt-get update -qq; apt-get install -y -qq debootstrap; }
    debootstrap --variant=minbase --include=make,ca-certificates,python3-venv \
        "$release" "$root" >/dev/null
fi
# The chroot reaches the network, and trusts certificates, as this machine does.
cp -L /etc/resolv.conf /etc/hosts "$root/etc/"
cp -rL /usr/local/share/ca-certificates "$root/usr/local/share/"
chroot "$root" update-ca-certificates >/dev/null

rm -rf "$root/src"
mkdir -p "$root/src/wec_gwrp"
git ls-files -z --cached --others --exclude-standard |
    tar --null --ignore-failed-read -T - -c | tar -x -C "$root/src/wec_gwrp"
[ ! -d ../shared ] || cp -r ../shared "$root/src/"

# The mounts belong to a namespace of their own, and go when the command ends.
unshare --mount bash -ec '
    root=$1; shift
    mount -t proc proc "$root/proc"
    mount --rbind /dev "$root/dev"
    exec chroot "$root" env -i -C /src/wec_gwrp HOME=/root LANG=C.UTF-8 VENV=/opt/venv \
        PATH=/usr/sbin:/usr/bin PIP_CERT=/etc/ssl/certs/ca-certificates.crt "$@"
' - "$root" "$@"
