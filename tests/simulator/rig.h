#pragma once

#include "core/simulator/cable.h"
#include "core/simulator/neclcd/lcdunit.h"
#include "tests/main/testmain.h"

namespace mullion::test {

/// A cable with a client in memory, so that silence can be asserted without waiting for it.
class Rig
{
public:
    explicit Rig(const sim::ChainOptions &options);

    /// Sends, lets a second pass, and gives what came back.
    QByteArray ask(const QByteArray &request);
    /// Lets time pass and gives what came meanwhile.
    QByteArray wait(sim::Duration span);
    /// Asks an LCD and gives the payloads of its replies, with a space between them.
    QByteArray askLcd(char type, const QByteArray &payload, int id = 1);
    void reconnect();

    template <typename T = sim::LcdUnit>
    T &unit(int position = 0)
    {
        return dynamic_cast<T &>(*cable.units().at(position));
    }

    QObject owner;
    sim::Cable cable;
    sim::SessionPtr session;
    QByteArrayList writes;
};

QByteArray lcdRequest(char type, const QByteArray &payload, int id = 1);
QByteArray lcdPayloads(QByteArray frames);
/// The bytes and then their sum.
QByteArray summed(const char *text);

inline const QByteArray lcdReadPower = hex("01 30 41 30 41 30 36 02 30 31 44 36 03 74 0D");
inline const QByteArray lcdPowerIsOn =
    hex("01 30 30 41 42 31 32 02 30 32 30 30 44 36 30 30 30 30 30 34 30 30 30 31 03 74 0D");

} // namespace mullion::test
