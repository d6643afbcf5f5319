/** What keeps the light safe: the light guard, the interlock, and what a crash leaves behind. */
@NullMarked
package dev.luxsteer.rig.safety;

import org.jspecify.annotations.NullMarked;
