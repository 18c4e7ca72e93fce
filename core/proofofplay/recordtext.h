#pragma once

#include "core/proofofplay/archive.h"

namespace mullion {

/// Puts the records of one model into words. A code that no document lists is given as its number.
class RecordText
{
    Q_DECLARE_TR_FUNCTIONS(RecordText)

public:
    /// With no model, inputs are given as codes.
    RecordText(const QString &protocol, ModelPtr model);
    RecordText(const PlayCollection &collection, const Catalog &catalog);

    PlayEntry decode(QByteArrayView raw) const { return m_decoder ? m_decoder->decode(raw) : PlayEntry(); }

    // For files and scripts: "hdmi1", "power-off", "0x8A".
    QString spellInput(int code) const { return choice(controls::input, code, false); }
    QString spellAudioInput(int code) const { return choice("audio-input", code, false); }
    static QString spell(const PlayTerm &term);
    /// "documented", "inferred", "observed" or "invalid".
    static const char *spellDecoding(const PlayEntry &entry);

    // For people.
    QString describeInput(int code) const { return choice(controls::input, code, true); }
    /// The same without the site's name for it.
    QString describeSocket(int code) const;
    QString describeAudioInput(int code) const { return choice("audio-input", code, true); }
    static QString describe(const PlayTerm &term);
    /// As describe(), for a layout whose signal byte no document explains.
    static QString describeSignal(const PlayEntry &entry);
    static QStringList titles();
    /// One for each title.
    QStringList cells(const PlayRecord &record) const;
    /// "2026-03-01 08:15:00, HDMI 1, picture"
    QString describe(const PlayRecord &record) const;
    static QString describe(Showing showing);
    /// What a log is evidence of.
    static QString scope();

private:
    QString choice(const QString &control, int code, bool forPeople) const;

    const PlayLogFeature *m_decoder;
    ModelPtr m_model;
};

} // namespace mullion
