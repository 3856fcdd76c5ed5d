package dev.winnow.behaviour;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** As {@link EachCache}, for the styles that have a loader of their own. */
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest
@MethodSource("dev.winnow.behaviour.Rig#refreshing")
@interface EachRefreshingCache {}
