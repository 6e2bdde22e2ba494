export { AccountPage as default } from '@/app/_features/accounts/my-account/account-page';

export const metadata = { title: 'Account' };
