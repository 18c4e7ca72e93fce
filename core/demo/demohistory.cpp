#include "core/demo/demohistory.h"

#include "core/proofofplay/archivework.h"
#include "core/proofofplay/selection.h"
#include "core/simulator/chain.h"
#include "core/simulator/neclcd/lcdunit.h"

namespace mullion {

Task<Result<>> archiveDemoHistory(const DemoSite *demo, const Displays &displays, const QString &archive)
{
    const QDateTime then(QDate::currentDate().addDays(-1), QTime(6, 0));
    const WallTime until = wallTime(then.date(), then.time());
    QList<std::pair<PlayCollection, QList<PlayRecord>>> logs;
    for (const DisplayPtr &display : displays) {
        const SiteDisplay *listed = byKey(demo->site().displays, display->key());
        const auto *decoder = display->feature<PlayLogFeature>();
        auto *unit = listed && decoder ? demo->chain(listed->link)->unit<sim::LcdUnit>(display->address().id) : nullptr;
        if (!unit)
            continue;
        PlayCollection collection = PlayCollection::now(display->model(), display->name(), unit->serial());
        collection.place = placeOf(*display);
        collection.key = display->key();
        collection.collected = then.toSecsSinceEpoch();
        collection.utcOffset = then.offsetFromUtc();
        collection.clock = until;
        collection.clockError = 0;
        QList<PlayRecord> records;
        for (int number = 1; number <= unit->log().count(); ++number) {
            const PlayRecord record{number, unit->log().raw(number)};
            if (decoder->decode(record.raw).time >= until)
                break;
            records << record;
        }
        logs.append({collection, records});
    }
    const ArchiveWork<Done> work = [logs](PlayArchive &opened) {
        for (const auto &[collection, records] : logs)
            opened.append(opened.begin(collection), 0, records);
        return Done{};
    };
    return inArchive(archive, work, ArchiveLane::Short, PlayArchive::Open::OrCreate);
}

} // namespace mullion
