#include "core/site/sitetext.h"

#include "core/site/sitejson.h"

#include <QJsonDocument>

namespace mullion {

QByteArray siteText(const Site &site, const std::function<void(const QJsonObject &)> &look)
{
    constexpr qsizetype itemsPerPart = 250;
    constexpr qsizetype usualItemBytes = 400;
    const auto textOf = [&look, format = oldestFormatFor(site)](const Site &part) {
        QJsonObject json = siteToJson(part);
        json.insert(u"format", format);
        if (look)
            look(json);
        return QJsonDocument(json).toJson();
    };
    // The last item of each list holds its place, and the others go in before it.
    Site frame = site;
    frame.displays = site.displays.mid(site.displays.size() - 1);
    frame.links = site.links.mid(site.links.size() - 1);
    QByteArray text = textOf(frame);
    text.reserve(text.size() + usualItemBytes * (site.displays.size() + site.links.size()));
    const auto fillIn = [&](const QByteArray &name, auto list) {
        const auto &items = site.*list;
        // A line break within a string is escaped, so this occurs nowhere else.
        const QByteArray opening = "\n    \"" + name + "\": [\n";
        qsizetype at = text.indexOf(opening) + opening.size();
        for (qsizetype first = 0; first < items.size() - 1; first += itemsPerPart) {
            Site part;
            part.*list = items.sliced(first, std::min(itemsPerPart, items.size() - 1 - first));
            const QByteArray whole = textOf(part);
            const qsizetype begin = whole.indexOf(opening) + opening.size();
            const QByteArray inside = whole.sliced(begin, whole.indexOf("\n    ]", begin) - begin) + ",\n";
            text.insert(at, inside);
            at += inside.size();
        }
    };
    fillIn("displays", &Site::displays);
    fillIn("links", &Site::links);
    return text;
}

} // namespace mullion
