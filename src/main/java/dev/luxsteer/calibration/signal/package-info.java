/**
 * Calibration by a receiver's link reports. An <i>aim</i> here is a direction as the config has the
 * head, which is what the rig takes; where it really leads is what is being measured.
 */
@NullMarked
package dev.luxsteer.calibration.signal;

import org.jspecify.annotations.NullMarked;
