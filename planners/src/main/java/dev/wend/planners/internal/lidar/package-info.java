/** LIDAR A* (Wang, 2020): a search over the gateways that simulated scans find, and a simulated drive through them. */
@NullMarked
package dev.wend.planners.internal.lidar;

import org.jspecify.annotations.NullMarked;
