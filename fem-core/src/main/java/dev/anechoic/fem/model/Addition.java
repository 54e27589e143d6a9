package dev.anechoic.fem.model;

/** Terms or constraints of any other kind: a user's own weak form, or a plug-in listed under {@code attachments}. */
@FunctionalInterface
public interface Addition {
    /** Called once regions and boundary conditions are in place, and before the exteriors. */
    void addTo(Assembly assembly);
}
