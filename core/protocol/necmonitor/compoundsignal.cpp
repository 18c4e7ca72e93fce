#include "core/protocol/necmonitor/compound.h"
#include "core/protocol/soleuse.h"

namespace mullion::necmonitor {
namespace {

/// The code is the opcode that chooses a socket, the socket's number, and the opcode of the setting.
Task<Answer<Parameter>> askOfSocket(Channel channel, QByteArray code, Request request)
{
    SoleUse use(channel);
    co_await use.begin();
    Request choose = setRequest(channel.address(), wordAt(code, 0), byteAt(code, 2));
    choose.leadsOn = true;
    const auto chosen = co_await askParameter(channel, choose);
    if (!chosen)
        co_return chosen;
    // The reply does not name the socket.
    request.anonymous = true;
    co_return co_await askParameter(channel, request);
}

} // namespace

Task<Answer<SignalTiming>> askTiming(Channel channel)
{
    const Request request = commandRequest(channel.address(), "07", "4E");
    const auto fields = co_await askFields(channel, request, 2, 5);
    if (!fields)
        co_return fields.error();
    const int flags = byteAt(*fields, 0);
    const SignalTiming timing{wordAt(*fields, 1), wordAt(*fields, 3), (flags & 0x80) != 0, (flags & 0x40) != 0};
    co_return timing;
}

Task<Readings> readTiming(Channel channel, const Control *control)
{
    const auto timing = co_await askTiming(channel);
    if (!timing)
        co_return timing.error();
    co_return contentReading(*control, *timing);
}

Task<Readings> readSelected(Channel channel, const Control *control)
{
    const Request request = getRequest(channel.address(), wordAt(control->read->code, 3));
    const auto parameter = co_await askOfSocket(channel, control->read->code, request);
    if (!parameter)
        co_return parameter.error();
    const Reading reading{control->id, parameter->value};
    co_return QList<Reading>(1, reading);
}

Task<Answer<>> writeSelected(Channel channel, const Control *control, Value value)
{
    const Address address = channel.address();
    const Request request = asWrite(setRequest(address, wordAt(control->write->code, 3), value.raw), address, *control);
    const auto echo = co_await askOfSocket(channel, control->write->code, request);
    co_return echo ? Answer<>() : echo.error();
}

} // namespace mullion::necmonitor
