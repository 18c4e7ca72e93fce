#include "core/proofofplay/recordtext.h"

#include "core/proofofplay/displayclock.h"

namespace mullion {
namespace {

QString playCodeText(int code)
{
    return code < 0 ? QString() : QString::asprintf("0x%02X", code);
}

QString playTermLabel(const PlayTerm &term)
{
    if (term.label)
        return QCoreApplication::translate("PlayTerm", term.label);
    return term.code < 0 ? QString() : RecordText::tr("Code %1").arg(playCodeText(term.code));
}

} // namespace

RecordText::RecordText(const QString &protocol, ModelPtr model)
    : m_decoder(playDecoder(protocol))
    , m_model(std::move(model))
{
}

RecordText::RecordText(const PlayCollection &collection, const Catalog &catalog)
    : RecordText(collection.protocol, nullptr)
{
    if (const Result<ModelPtr> model = catalog.find(collection.model))
        m_model = *model;
}

QString RecordText::choice(const QString &controlId, int code, bool forPeople) const
{
    const Control *control = m_model ? m_model->control(controlId) : nullptr;
    if (const Choice *known = control ? control->choice(control->fromReport(code).choice) : nullptr)
        return forPeople ? known->fullLabel() : known->id;
    const PlayTerm term = code == 0 ? PlayTerm{0, "none", QT_TRANSLATE_NOOP("PlayTerm", "None")} : PlayTerm{code};
    return forPeople ? playTermLabel(term) : spell(term);
}

QString RecordText::describeSocket(int code) const
{
    const Control *control = m_model ? m_model->control(controls::input) : nullptr;
    const Choice *known = control ? control->choice(spellInput(code)) : nullptr;
    return known && !known->socket.isEmpty() ? known->socket : describeInput(code);
}

QString RecordText::spell(const PlayTerm &term)
{
    return term.id ? QString::fromLatin1(term.id) : playCodeText(term.code);
}

QString RecordText::describe(const PlayTerm &term)
{
    return playTermLabel(term);
}

QString RecordText::describeSignal(const PlayEntry &entry)
{
    return entry.inferred && !entry.signal.label ? tr("Not known") : playTermLabel(entry.signal);
}

const char *RecordText::spellDecoding(const PlayEntry &entry)
{
    if (!entry.time)
        return "invalid";
    if (entry.observed)
        return "observed";
    return entry.inferred ? "inferred" : "documented";
}

QStringList RecordText::titles()
{
    return {tr("Record"),      tr("Display time"), tr("Decoding"),  tr("Input"), tr("Signal"),   tr("Picture"),
            tr("Audio input"), tr("Audio signal"), tr("Audio out"), tr("Event"), tr("Raw bytes")};
}

QStringList RecordText::cells(const PlayRecord &record) const
{
    const PlayEntry entry = decode(record.raw);
    const QSize size = entry.resolution;
    const QString decoding = entry.observed ? tr("observed") : (entry.inferred ? tr("inferred") : tr("documented"));
    return {QString::number(record.number),
            entry.time ? wallTimeText(*entry.time) : tr("Impossible date"),
            entry.time ? decoding : tr("invalid"),
            choice(controls::input, entry.input, true),
            size.isEmpty() ? describeSignal(entry) : tr("%1 × %2").arg(size.width()).arg(size.height()),
            playTermLabel(entry.picture),
            choice("audio-input", entry.audioInput, true),
            playTermLabel(entry.audioSignal),
            playTermLabel(entry.audioOutput),
            playTermLabel(entry.event),
            QString::fromLatin1(record.raw.toHex().toUpper())};
}

QString RecordText::describe(const PlayRecord &record) const
{
    const PlayEntry entry = decode(record.raw);
    if (!entry.time)
        return tr("invalid: impossible date");
    const QString text = tr("%1, %2, %3")
                             .arg(wallTimeText(*entry.time), choice(controls::input, entry.input, true),
                                  describe(entry.showing).toLower());
    return entry.inferred ? tr("%1 (inferred)").arg(text) : text;
}

QString RecordText::describe(Showing showing)
{
    const QString names[] = {tr("Picture"), tr("No picture"), tr("Off"), tr("Unknown")};
    return names[int(showing)];
}

QString RecordText::scope()
{
    return tr("A display logs its input, signal, picture and audio. That shows when the screen was lit, not which "
              "advert ran.");
}

} // namespace mullion
