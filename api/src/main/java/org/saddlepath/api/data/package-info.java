/** Dated series, and the methods that read and transform them. */
package org.saddlepath.api.data;
