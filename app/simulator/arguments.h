#pragma once

#include "core/simulator/options.h"

#include <QHostAddress>

namespace mullion::sim {

/// What the command line asks for.
struct Arguments
{
    ChainOptions chain;
    bool pty = false;
    quint16 port = 0;
    QHostAddress address;
    int count = 1;
    QString error; ///< Empty if the command line is good.
};

/// Prints and exits for --help and --version.
Arguments parseArguments(const QStringList &words);

} // namespace mullion::sim
