package dev.winnow.behaviour;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** As {@link EachCache}, without the hardware-style policy, which refuses weights. */
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest
@MethodSource("dev.winnow.behaviour.Rig#weighing")
@interface EachWeighingCache {}
