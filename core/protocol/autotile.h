#pragma once

#include "core/protocol/protocol.h"

namespace mullion {

/// The first display of a chain numbers the rest and gives each its part of the picture.
class AutoTileFeature : public Feature
{
public:
    static constexpr FeatureKind kind = FeatureKind::AutoTile;

    struct Setup
    {
        /// Columns by rows.
        QSize size;
        /// Every display is switched to it.
        Value input;
        bool memoryPerInput = false;
    };

    /// Ends when the display says that the whole chain is done.
    virtual Task<Answer<>> run(Channel channel, Setup setup) const = 0;
};

} // namespace mullion
