#include "app/simulator/arguments.h"

#include "core/simulator/chain.h"

#include <QCommandLineParser>
#include <QRegularExpression>

namespace mullion::sim {

namespace {

class ArgumentReader
{
    Q_DECLARE_TR_FUNCTIONS(ArgumentReader)

public:
    ArgumentReader();
    Arguments read(const QStringList &words);

private:
    void readLink();
    void readChain();
    QList<int> ids();
    int number(const QString &option, int lowest, int highest, int fallback);
    void fail(const QString &message);

    QCommandLineParser m_parser;
    Arguments m_result;
};

ArgumentReader::ArgumentReader()
{
    m_parser.setApplicationDescription(tr("Simulates a chain of displays on a TCP port or a pseudo-terminal."));
    m_parser.addHelpOption();
    m_parser.addVersionOption();
    m_parser.addOptions({
        {"model", tr("One of: %1.").arg(Chain::modelNames().join(", ")), "MODEL"},
        {"id", tr("IDs in cable order, such as 5, 1-9 or 1,2,4,3. Default: 1."), "IDS", "1"},
        {"tcp", tr("Listen on this TCP port. 0 picks a free one."), "PORT"},
        {"pty", tr("Make a pseudo-terminal.")},
        {"timing", tr("real (the default) or instant."), "TIMING", "real"},
        {"log-records", tr("Start each proof-of-play log with N records."), "N"},
        {"log-days", tr("Start each proof-of-play log with N days of history."), "N"},
        {"fault",
         tr("NAME, or NAME:ID for one display. May be repeated. The names are: %1.").arg(Fault::names().join(", ")),
         "NAME"},
        {"listen", tr("Listen on this IP address. Default: 127.0.0.1."), "ADDRESS", "127.0.0.1"},
        {"baud", tr("Line speed. Default: the model's."), "N"},
        {"count", tr("Run N independent chains, on ports from PORT upwards."), "N"},
        {"single-client", tr("Accept only one TCP client at a time.")},
        {"sdk-replies", tr("Where the maker's SDK and the manuals disagree, answer as the SDK expects.")},
        {"pause-scale", tr("Multiply warm-up, cooling and required pauses by this."), "FACTOR", "1"},
        {"lateness", tr("How late a late reply is. Default: 3000."), "MS"},
        {"password", tr("Ask TCP clients for this password or PIN."), "TEXT"},
        {"seed", tr("Decides serial numbers, history and noise. Default: 1."), "N"},
    });
}

Arguments ArgumentReader::read(const QStringList &words)
{
    if (!m_parser.parse(words)) {
        fail(m_parser.errorText());
        return m_result;
    }
    m_parser.process(words);
    if (!m_parser.positionalArguments().isEmpty())
        fail(tr("Unexpected argument \"%1\".").arg(m_parser.positionalArguments().constFirst()));
    readChain();
    readLink();
    return m_result;
}

void ArgumentReader::readLink()
{
    m_result.pty = m_parser.isSet("pty");
    if (m_result.pty == m_parser.isSet("tcp"))
        fail(tr("Give either --tcp PORT or --pty."));
    m_result.port = quint16(number("tcp", 0, 0xFFFF, 0));
    m_result.count = number("count", 1, 0x10000 - std::max<int>(m_result.port, 1), 1);
    if (!m_result.address.setAddress(m_parser.value("listen")))
        fail(tr("--listen takes an IP address, not \"%1\".").arg(m_parser.value("listen")));
}

void ArgumentReader::readChain()
{
    ChainOptions &chain = m_result.chain;
    chain.model = m_parser.value("model");
    if (chain.model.isEmpty())
        fail(tr("Give a model with --model."));
    chain.ids = ids();
    const QString timing = m_parser.value("timing").toLower();
    if (timing != "real" && timing != "instant")
        fail(tr("--timing takes real or instant, not \"%1\".").arg(timing));
    chain.timing = timing == "real" ? Timing::Real : Timing::Instant;
    chain.logRecords = number("log-records", 0, 0xFFFF, 0);
    chain.logDays = number("log-days", 0, 3650, 0);
    chain.baud = number("baud", 300, 1'000'000, 0);
    chain.seed = quint32(number("seed", 0, std::numeric_limits<int>::max(), 1));
    chain.lateness = std::chrono::milliseconds(number("lateness", 0, 3'600'000, 3000));
    chain.password = m_parser.value("password");
    chain.singleClient = m_parser.isSet("single-client");
    chain.sdkReplies = m_parser.isSet("sdk-replies");
    bool isNumber = false;
    chain.pauseScale = m_parser.value("pause-scale").toDouble(&isNumber);
    if (!isNumber || !qIsFinite(chain.pauseScale) || chain.pauseScale < 0 || chain.pauseScale > 1000)
        fail(tr("--pause-scale takes a number from 0 to 1000, not \"%1\".").arg(m_parser.value("pause-scale")));
    for (const QString &text : m_parser.values("fault")) {
        const std::optional<Fault> fault = Fault::parse(text);
        if (!fault)
            fail(tr("There is no fault \"%1\". The faults are: %2.").arg(text, Fault::names().join(", ")));
        else if (fault->id != 0 && !chain.ids.contains(fault->id))
            fail(tr("The fault \"%1\" names an ID that is not on the chain.").arg(text));
        else
            chain.faults.append(*fault);
    }
}

QList<int> ArgumentReader::ids()
{
    static const QRegularExpression pattern(R"(^\s*(\d{1,4})(?:-(\d{1,4}))?\s*$)");
    QList<int> list;
    for (const QString &part : m_parser.value("id").split(',')) {
        const QRegularExpressionMatch match = pattern.match(part);
        const int first = match.captured(1).toInt();
        const int last = match.hasCaptured(2) ? match.captured(2).toInt() : first;
        if (!match.hasMatch() || last < first)
            fail(tr("--id takes IDs such as 5, 1-9 or 1,2,4,3, not \"%1\".").arg(m_parser.value("id")));
        for (int id = first; id <= last; ++id)
            list.append(id);
    }
    return list;
}

int ArgumentReader::number(const QString &option, int lowest, int highest, int fallback)
{
    if (!m_parser.isSet(option))
        return fallback;
    bool isNumber = false;
    const int value = m_parser.value(option).toInt(&isNumber);
    if (isNumber && value >= lowest && value <= highest)
        return value;
    fail(tr("--%1 takes a number from %2 to %3, not \"%4\".")
             .arg(option)
             .arg(lowest)
             .arg(highest)
             .arg(m_parser.value(option)));
    return fallback;
}

void ArgumentReader::fail(const QString &message)
{
    if (m_result.error.isEmpty())
        m_result.error = message;
}

} // namespace

Arguments parseArguments(const QStringList &words)
{
    return ArgumentReader().read(words);
}

} // namespace mullion::sim
