export { AccountPage as default } from '@/app/_features/accounts/account-page';

export const metadata = { title: 'Account' };
