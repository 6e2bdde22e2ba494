import { PASSWORD } from '../../support/client';

/** The pages around the room: accounts, invitations and the list of negotiations. */
export class SitePage {
  constructor(page) {
    this.page = page;
    this.heading = page.getByRole('heading', { level: 1 });
    this.alert = page.getByRole('main').getByRole('alert');
  }

  async submit(button, fields) {
    const submit = this.page.getByRole('button', { name: button, exact: true });
    await submit.waitFor();
    for (const [label, value] of Object.entries(fields))
      await this.page.getByLabel(label, { exact: true }).fill(value);
    await submit.click();
  }

  signUp(name, email) {
    return this.submit('Create account', { Name: name, Email: email, Password: PASSWORD });
  }

  signIn(email, password = PASSWORD) {
    return this.submit('Sign in', { Email: email, Password: password });
  }

  async signOut() {
    await this.page.getByRole('button', { name: /^Account:/ }).click();
    await this.page.getByRole('menuitem', { name: 'Sign out' }).click();
  }

  follow(link) {
    return this.page.getByRole('link', { name: link }).click();
  }

  takeSeat() {
    return this.page.getByRole('button', { name: 'Take the seat' }).click();
  }

  /** "Waiting for you", "In progress" or "Finished". */
  group(name) {
    return this.page.getByRole('region', { name });
  }
}
