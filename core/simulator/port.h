#pragma once

#include <QObject>

namespace mullion::sim {

/// Where clients reach a cable.
class Port : public QObject
{
public:
    using QObject::QObject;

    /// Opens, or opens again at the same endpoint. Gives the cause if it cannot, else an empty string.
    virtual QString open() = 0;
    virtual void close() = 0;
    virtual void dropClients() = 0;
    virtual QString endpoint() const = 0;
    virtual int clientCount() const = 0;
    virtual int misheardCount() const { return 0; }

    /// Clients that have come so far.
    int connectionCount() const { return m_connectionCount; }

protected:
    void countConnection() { ++m_connectionCount; }

private:
    int m_connectionCount = 0;
};

} // namespace mullion::sim
