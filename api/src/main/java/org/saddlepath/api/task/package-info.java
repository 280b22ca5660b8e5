/** The steps of a study. */
package org.saddlepath.api.task;
