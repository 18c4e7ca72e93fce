#include "core/protocol/codec.h"

#include "core/base/text.h"

namespace mullion {
namespace {

struct CodecMessages
{
    Q_DECLARE_TR_FUNCTIONS(Codec)
};

constexpr qsizetype summedHeaderSize = 5;

const WireForm *findForm(WireForms forms, const QString &name, WireForm::Use use)
{
    const auto found = std::find_if(forms.begin(), forms.end(),
                                    [&](const WireForm &form) { return (form.use & use) != 0 && form.name == name; });
    return found == forms.end() ? nullptr : &*found;
}

void checkCommand(const Control &control, WireForm::Use use, WireForms forms, QList<ModelFault> &faults)
{
    const bool isRead = use == WireForm::Read;
    const WireCommand &command = isRead ? *control.read : *control.write;
    const auto add = [&](const QString &field, const QString &message) {
        faults.append({{}, "controls." + control.id + '.' + field, message});
    };
    const auto addInCommand = [&](const char *key, const QString &message) {
        const QString field = (control.read == control.write ? "wire." : isRead ? "read." : "write.") + QString(key);
        if (faults.isEmpty() || faults.last().field != "controls." + control.id + '.' + field)
            add(field, message);
    };

    const WireForm *form = findForm(forms, command.form, use);
    if (!form) {
        QStringList known;
        for (const WireForm &candidate : forms) {
            if ((candidate.use & use) != 0)
                known << candidate.name.toString();
        }
        addInCommand("form", CodecMessages::tr("must be one of: %1").arg(known.join(", ")));
        return;
    }
    if (command.code.size() < form->minCodeBytes || command.code.size() > form->maxCodeBytes) {
        addInCommand("code",
                     form->minCodeBytes == form->maxCodeBytes
                         ? CodecMessages::tr("must have %1 hex digits").arg(2 * form->minCodeBytes)
                         : CodecMessages::tr("must have %1 to %2 hex digits")
                               .arg(2 * form->minCodeBytes)
                               .arg(2 * form->maxCodeBytes));
    } else if (command.offset > form->maxOffset) {
        addInCommand("offset", CodecMessages::tr("must be at most %1").arg(form->maxOffset));
    }
    if (form->content ? form->content != control.kind : control.hasContent())
        addInCommand("form", CodecMessages::tr("does not suit the kind \"%1\"").arg(nameOf(control.kind)));
    else if (!isRead && control.kind == ControlKind::Text && control.maxLength > form->maxLength)
        add("maxLength", CodecMessages::tr("must be at most %1 to fit the frame").arg(form->maxLength));
    if (isRead || control.hasContent())
        return;

    const auto fits = [&](int code) { return code >= form->lowest && code <= form->highest; };
    const auto limits = [&] {
        return CodecMessages::tr("must be from %1 to %2 to fit the frame").arg(form->lowest).arg(form->highest);
    };
    for (const Choice &choice : control.choices) {
        if (choice.code && !fits(*choice.code))
            add("choices." + choice.id + ".code", limits());
    }
    if (control.kind != ControlKind::Choice && !fits(control.range.minimum))
        add("min", limits());
    if (control.kind == ControlKind::Range && !fits(control.range.maximum))
        add("max", limits());
}

} // namespace

QByteArray bytesOf(std::initializer_list<int> values)
{
    QByteArray bytes;
    for (const int value : values)
        bytes += char(value);
    return bytes;
}

int byteSum(QByteArrayView bytes)
{
    quint8 sum = 0;
    for (const char byte : bytes)
        sum += quint8(byte);
    return sum;
}

int byteXor(QByteArrayView bytes)
{
    quint8 result = 0;
    for (const char byte : bytes)
        result ^= quint8(byte);
    return result;
}

QString hexByte(int value)
{
    return hexText(bytesOf({value}));
}

QString displayText(const QByteArray &bytes)
{
    const qsizetype end = bytes.indexOf('\0');
    return printable(QString::fromLatin1(end < 0 ? bytes : bytes.left(end)).trimmed());
}

Scan scanFrames(QByteArrayView received, FrameProbe probe, FrameProbe laterProbe)
{
    if (received.isEmpty())
        return {};
    const Scan front = probe(received);
    if (front.kind == Scan::Kind::Frame)
        return front;

    const bool isNoise = front.kind == Scan::Kind::Noise;
    for (qsizetype start = 1; start < received.size(); ++start) {
        const QByteArrayView rest = received.sliced(start);
        if (isNoise ? probe(rest).kind != Scan::Kind::Noise : laterProbe(rest).kind == Scan::Kind::Frame)
            return {Scan::Kind::Noise, start};
    }
    return isNoise ? Scan{Scan::Kind::Noise, received.size()} : Scan{};
}

Scan probeSummedFrame(QByteArrayView bytes, int maxData)
{
    if (byteAt(bytes, 4) > maxData)
        return {Scan::Kind::Noise};
    const qsizetype size = summedHeaderSize + byteAt(bytes, 4) + 1;
    if (bytes.size() < size)
        return {};
    return {byteSum(bytes.first(size - 1)) == byteAt(bytes, size - 1) ? Scan::Kind::Frame : Scan::Kind::Noise, size};
}

Result<QByteArray> sealSummedFrame(const QByteArray &typed)
{
    if (typed.size() < summedHeaderSize)
        return Error{CodecMessages::tr("A frame starts with five bytes, of which the last is the length of its data.")};
    if (typed.size() != summedHeaderSize + byteAt(typed, 4)) {
        return Error{CodecMessages::tr("The length byte says %1, but %2 data bytes follow. Leave out the checksum.")
                         .arg(byteAt(typed, 4))
                         .arg(typed.size() - summedHeaderSize)};
    }
    return typed + char(byteSum(typed));
}

QByteArray summedFrameData(const QByteArray &frame)
{
    return frame.mid(summedHeaderSize, byteAt(frame, 4));
}

QList<ModelFault> checkForms(const Model &model, WireForms forms)
{
    QList<ModelFault> faults;
    for (const Control &control : model.controls) {
        if (control.read)
            checkCommand(control, WireForm::Read, forms, faults);
        if (control.write)
            checkCommand(control, WireForm::Write, forms, faults);
    }
    return faults;
}

Answer<> checkAddress(const ProtocolTraits &traits, Address address)
{
    const bool usable = address == traits.defaultAddress || (address.kind == Address::Kind::All && traits.broadcasts)
        || (address.isUnit() && address.id >= traits.minId && address.id <= traits.maxId)
        || (address.kind == Address::Kind::Group && address.id >= 1 && address.id <= traits.groups);
    if (usable)
        return Done{};
    if (traits.maxId == 0)
        return Failure{Status::Unsupported, CodecMessages::tr("The %1 protocol has no IDs.").arg(traits.name)};
    return Failure{Status::Unsupported,
                   CodecMessages::tr("The %1 protocol cannot address %2. Give an ID from %3 to %4.")
                       .arg(traits.name, address.describe())
                       .arg(traits.minId)
                       .arg(traits.maxId)};
}

Answer<> checkAsking(const ProtocolTraits &traits, Address address)
{
    if (address.isBroadcast()) {
        return Failure{
            Status::Unsupported,
            CodecMessages::tr("Nothing can be read from %1 at once. Ask each one by its ID.").arg(address.describe())};
    }
    return checkAddress(traits, address);
}

Answer<> checkRead(const ProtocolTraits &traits, Address address, const Control &control)
{
    if (!control.read)
        return Failure{Status::Unsupported, CodecMessages::tr("%1 cannot be read on this model.").arg(control.label)};
    return checkAsking(traits, address);
}

Answer<> checkWrite(const ProtocolTraits &traits, Address address, const Control &control, int code, WireForms forms)
{
    const WireForm *form = control.write ? findForm(forms, control.write->form, WireForm::Write) : nullptr;
    if (!form)
        return Failure{Status::Unsupported, CodecMessages::tr("%1 cannot be set on this model.").arg(control.label)};
    if (code < form->lowest || code > form->highest) {
        return Failure{Status::Refused,
                       CodecMessages::tr("%1 was not sent: its frame holds codes from %2 to %3, and not %4.")
                           .arg(control.label, QString::number(form->lowest), QString::number(form->highest),
                                QString::number(code))};
    }
    return checkAddress(traits, address);
}

Request asWrite(Request request, Address address, const Control &control)
{
    request.quiet = control.quiet;
    request.changes = true;
    if ((control.kind == ControlKind::Action && control.id != controls::save) || control.isPress())
        request.repeatable = false;
    if (address.isBroadcast())
        request.expect = Expect::Nothing;
    return request;
}

QList<Reading> readingsOf(const Model &model, const Control &control,
                          const std::function<std::optional<int>(const WireCommand &)> &valueIn)
{
    const std::optional<int> own = valueIn(*control.read);
    if (!own)
        return {};
    QList<Reading> readings{{control.id, *own}};
    for (const Control &other : model.controls) {
        if (!other.read || other.id == control.id)
            continue;
        if (const std::optional<int> value = valueIn(*other.read))
            readings.append({other.id, *value});
    }
    return readings;
}

Answer<Identity> identityUntil(const Failure &failure, const Identity &known)
{
    if (isSilence(failure))
        return known;
    return failure;
}

Failure reasonlessRefusal()
{
    return {Status::Refused,
            CodecMessages::tr("The display refused, and gives no reason. It may be off, lack this function, or not "
                              "allow it on its present input or mode.")};
}

Error frameNeedsAsking(const Control &control)
{
    return {CodecMessages::tr("%1 shares its frame with other settings, so the display must be asked first.")
                .arg(control.label)};
}

ProtocolOption wallAxesOption()
{
    return {"wall-axes",
            CodecMessages::tr("Wall size is sent"),
            {{"columns-first", CodecMessages::tr("Columns first")}, {"rows-first", CodecMessages::tr("Rows first")}},
            true,
            true};
}

bool sendsRowsFirst(const Peer &peer)
{
    return peer.option("wall-axes") == u"rows-first";
}

Failure unreadableReply(QByteArrayView content)
{
    return {Status::Refused,
            CodecMessages::tr("The display answered in a form that is not understood (%1). Check that the right "
                              "model is chosen.")
                .arg(hexText(content.first(std::min<qsizetype>(content.size(), 24))))};
}

} // namespace mullion
