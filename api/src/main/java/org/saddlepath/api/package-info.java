/**
 * How a method describes itself, is found and fails.
 *
 * <p>Throughout the api, an array passed to a constructor or read from a record belongs to that value and is never
 * changed afterwards. Workspaces are the only mutable objects, and each serves one thread.
 */
package org.saddlepath.api;
