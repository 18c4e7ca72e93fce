name: Build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  debian:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - uses: actions/checkout@v4
      - run: bash .ci/run
      - run: ./dev package
      - run: apt-get install -y lintian && lintian --fail-on error build/*.deb
      - uses: actions/upload-artifact@v4
        with:
          name: mullion-debian
          path: build/*.deb

  windows:
    runs-on: windows-2022
    defaults:
      run:
        shell: msys2 {0}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/checkout@v4
        with:
          repository: qcoro/qcoro
          ref: v0.11.0
          path: qcoro
      - uses: msys2/setup-msys2@v2
        with:
          msystem: UCRT64
          pacboy: >-
            gcc:p cmake:p ninja:p nsis:p qt6-base:p qt6-serialport:p qt6-svg:p qtkeychain:p curl-winssl:p mosquitto:p
            libxlsxwriter:p libzip:p
      - name: Build QCoro, which MSYS2 does not have
        run: >
          cmake -S qcoro -B qcoro/build -G Ninja -DCMAKE_BUILD_TYPE=Release -DBUILD_SHARED_LIBS=OFF
          -DBUILD_TESTING=OFF -DQCORO_BUILD_EXAMPLES=OFF -DQCORO_WITH_QTDBUS=OFF -DQCORO_WITH_QTWEBSOCKETS=OFF
          -DQCORO_WITH_QTQUICK=OFF -DQCORO_WITH_QML=OFF "-DCMAKE_INSTALL_PREFIX=$MINGW_PREFIX"
          && cmake --build qcoro/build --target install
          && install -D qcoro/LICENSE "$MINGW_PREFIX/share/licenses/qcoro/LICENSE"
      # Warnings are errors only with the compilers that the source is kept clean for.
      - run: ./dev windows package "$MINGW_PREFIX" -DMULLION_WERROR=OFF
      - uses: actions/upload-artifact@v4
        with:
          name: mullion-Windows
          path: |
            build/windows/mullion-*.exe
            build/windows/mullion-*.zip
      # One at a time, as the window's tests share a desktop.
      - run: cmake --build build/windows && ctest --test-dir build/windows --output-on-failure

  macos:
    runs-on: macos-14
    steps:
      - uses: actions/checkout@v4
      - run: brew install ninja qt qcoro6 qtkeychain mosquitto libxlsxwriter libzip
      - run: cmake --preset release -DMULLION_WERROR=OFF && cmake --build build
      - run: cpack --config build/CPackConfig.cmake
      - uses: actions/upload-artifact@v4
        with:
          name: mullion-macOS
          path: build/mullion-*.dmg
      - run: ctest --test-dir build --output-on-failure --parallel 3
