/** Models: anything with named parameters, and the forms in which one can state its dynamics. */
package org.saddlepath.api.model;
