#!/bin/sh
# Installs everything that `npm run bench -- --all` compares with. For Debian 12; run as root.
set -eu
apt-get update
apt-get install -y g++ gfortran pkg-config openmpi-bin libopenblas-dev tetgen \
  libpetsc-complex-dev libpetsc-real-dev libeigen3-dev python3-scipy \
  libsuitesparse-dev libmetis-dev libmumps-dev libsuperlu-dev
