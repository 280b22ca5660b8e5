/** State spaces, and the filters that give their likelihood and hidden paths. */
package org.saddlepath.api.filter;
