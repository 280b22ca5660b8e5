package org.saddlepath.api;

/** A method ready for use, with the description and options that made it. */
public record Configured<T>(T instance, Description<T> description, Options options) {}
