/** What users can expect under a position error and a real modem. */
@NullMarked
package dev.luxsteer.planning.expected;

import org.jspecify.annotations.NullMarked;
